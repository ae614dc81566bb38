// What the console uses of proto/graphkin/v1, as the JSON gateway spells it.

declare namespace Api {
  /** JSON holds a 64-bit number as its digits. */
  type Count = string;
  /** An ontology's name for each label that has one. */
  type Names = Record<string, string>;

  interface Node { id: string; label: string }
  interface Edge { source: string; target: string; label: string }
  interface Graph {
    id?: string;
    class?: string;
    metadata?: Record<string, string>;
    directed?: boolean;
    nodes: Node[];
    edges: Edge[];
  }
  type GraphInput = { id: string } | { graph: Graph };
  interface ListedGraph { graph: Graph & { id: string }; nodeCount: Count; edgeCount: Count }

  interface Dataset {
    name: string;
    revision: Count;
    ontology: string;
    directed?: boolean;
    graphCount: Count;
    nodeCount: Count;
    edgeCount: Count;
    defaults?: { measure: string; weights: string };
  }
  interface Ontology { name: string; labelCount: Count; linkCount: Count }
  interface Term { label: string; name: string; parents: string[]; synonyms: string[] }
  interface ListedTerm { term: Term; childCount: Count }

  interface Relation { disjointChains?: boolean; transitive?: boolean; noObjectIdentity?: boolean }
  interface Similarity { measure: string; weights?: string; relation?: Relation }

  interface Score { score: number; upperBound: number; exact: boolean }
  interface Hit extends Score { id: string; class: string }
  interface Comparison extends Score { explanation: Explanation }
  interface Explanation {
    fragments?: FragmentExplanation;
    properties?: Record<'shared' | 'firstOnly' | 'secondOnly' | 'undecided', PropertyList | undefined>;
    antiUnification?: Correspondence;
    alignment?: Correspondence;
    labelNames: Names;
  }
  interface Feature { text: string; weight: number }
  interface FragmentExplanation {
    sharedWeight: number;
    firstOnlyWeight: number;
    secondOnlyWeight: number;
    shared: Feature[];
    firstOnly: Feature[];
    secondOnly: Feature[];
  }
  interface PropertyList { weight: number; top: Feature[] }
  interface Correspondence { common?: Graph; firstOnly?: Graph; secondOnly?: Graph }

  interface Support { count: Count; byClass: Record<string, Count> }
  interface MatchResult extends Support { matches: string[]; undecidedCount: Count }
  interface Refinement { rule: string; graph: Graph; support?: Support }
  interface RefineResult {
    refinements: Refinement[];
    nextPageToken: string;
    exact: boolean;
    labelNames: Names;
  }
  interface ListedProperty extends Feature { graph?: Graph; copies: Count; support: Support }

  interface Picture { content: string; width: number; height: number; omittedNodeCount: Count }

  interface Page { nextPageToken: string; totalSize: Count }
  interface Results<T> { results: T[]; warnings: string[] }

  interface Answers {
    'CalculusService/Refine': Results<RefineResult>;
    'DatasetService/GetDataset': { dataset: Dataset };
    'DatasetService/ListDatasets': { datasets: Dataset[]; nextPageToken: string };
    'DatasetService/ListGraphs': Page & { graphs: ListedGraph[] };
    'DrawingService/Draw': { pictures: Picture[] };
    'FormatService/ParseGraphs': { graphs: Graph[]; warnings: string[] };
    'OntologyService/GetOntology': { ontology: Ontology };
    'OntologyService/ListOntologies': { ontologies: Ontology[]; nextPageToken: string };
    'OntologyService/ListTerms': Page & { terms: ListedTerm[] };
    'QueryService/Compare': Results<Comparison>;
    'QueryService/ListProperties': Page & { properties: ListedProperty[]; exact: boolean };
    'QueryService/Match': Results<MatchResult>;
    'QueryService/Search': Results<{ hits: Hit[]; exact: boolean }>;
  }

  /** The server, as one view sees it. Its calls end when the view is left. */
  type Call = <M extends keyof Answers>(method: M, request: object) => Promise<Answers[M]>;
}
