#include "client/cli/flag_table.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/time/time.h"
#include "core/formats/format_table.h"
#include "server/api/defaults.h"

namespace graphkin::cli {
namespace {

using Specs = std::vector<FlagSpec>;

constexpr uint32_t kMaxThreads = 4096;
constexpr uint32_t kMaxDrawnNodes = 1000;
constexpr uint32_t kMaxCount = std::numeric_limits<uint32_t>::max();

Specs InGroup(FlagGroup group, Specs flags) {
  for (FlagSpec& flag : flags) flag.group = group;
  return flags;
}

FlagSpec OrVariable(FlagSpec flag, std::string variable) {
  flag.variable = std::move(variable);
  return flag;
}

FlagSpec Excluding(FlagSpec flag, std::vector<std::string> others) {
  flag.excludes = std::move(others);
  return flag;
}

bool ReadTimeout(const std::string& text, Options& o) {
  absl::Duration time;
  if (!absl::ParseDuration(text, &time) &&
      !absl::ParseDuration(text + "s", &time)) {
    return false;
  }
  o.timeout = absl::ToChronoNanoseconds(std::min(time, absl::Hours(24 * 365)));
  return time > absl::ZeroDuration();
}

Specs CommonFlags(Options& o) {
  return {
      OrVariable(TextFlag("--server", "HOST:PORT", o.server,
                          "Ask this server, in place of working on files"),
                 "GRAPHKIN_SERVER"),
      SwitchFlag("--json", o.json, "Print one JSON object a line"),
      ValueFlag("--timeout", "TIME", "Give up after this long: 30, 500ms, 2m",
                "a time such as 30s",
                [&o](const std::string& text) { return ReadTimeout(text, o); }),
      NumberFlag("--threads", o.threads,
                 "Threads to use without a server (default: one for each core)",
                 1, kMaxThreads),
      OrVariable(SwitchFlag("--tls", o.tls, "Reach the server over TLS"),
                 "GRAPHKIN_TLS"),
      OrVariable(
          TextFlag(
              "--tls-ca", "FILE", o.tls_ca,
              "Use TLS, and trust this authority in place of the system's"),
          "GRAPHKIN_TLS_CA"),
      OrVariable(TextFlag("--tls-cert", "FILE", o.tls_cert,
                          "Use TLS, and show the server this certificate"),
                 "GRAPHKIN_TLS_CERT"),
      OrVariable(
          TextFlag("--tls-key", "FILE", o.tls_key, "The key of --tls-cert"),
          "GRAPHKIN_TLS_KEY")};
}

Specs ReadingFlags(Options& o) {
  return {
      ValueFlag("--format", "FORMAT",
                "Read this format, whatever the name and content suggest",
                "one of " + GraphFormatNames(),
                [&o](const std::string& text) {
                  o.format = text;
                  return FindGraphFormat(text).ok();
                }),
      TextFlag("--vertex-label", "NAME", o.vertex_label,
               "The attribute that labels vertices; or id, or none"),
      TextFlag("--edge-label", "NAME", o.edge_label,
               "The attribute that labels edges; or none"),
      TextFlag("--class", "NAME", o.class_attribute,
               "The attribute, or column of --classes, that is the class"),
      TextFlag("--classes", "FILE", o.classes,
               "Take classes from this table of ids and classes"),
      SwitchFlag("--undirected", o.undirected, "Read all graphs as undirected"),
      SwitchFlag("--skip-invalid", o.skip_invalid,
                 "Pass over broken records, and list them"),
      SwitchFlag("--drop-hydrogens", o.drop_hydrogens,
                 "Leave the hydrogen atoms out of molecules"),
      SwitchFlag("--types-as-labels", o.types_as_labels,
                 "Label RDF resources by their types")};
}

Specs OntologyFileFlags(Options& o) {
  return InGroup(
      FlagGroup::kOntology,
      {TextFlag("--ontology-format", "NAME", o.ontology_format,
                "Read this format, whatever the name and content suggest"),
       SwitchFlag("--part-of", o.part_of,
                  "Also take what a term is part of for its parent")});
}

Specs RelationFlags(Options& o) {
  FlagSpec budget = NumberFlag(
      "--budget", o.budget,
      "Steps that each search may take; past them, an answer says so");
  budget.type = "STEPS";
  return {SwitchFlag("--transitive", o.transitive,
                     "Let an edge stand for a chain of edges"),
          SwitchFlag("--disjoint-chains", o.disjoint_chains,
                     "Transitive, with chains that share no edge or vertex"),
          Excluding(SwitchFlag("--no-object-identity", o.no_object_identity,
                               "Let several vertices map to one"),
                    {"--disjoint-chains"}),
          budget};
}

Specs FilterFlags(Options& o) {
  FlagSpec where = ValueFlag(
      "--where", "KEY=VALUE",
      "Only graphs with this metadata; repeat a key to allow several values",
      "KEY=VALUE", [&o](const std::string& text) {
        o.where.push_back(text);
        return text.find('=') != std::string::npos;
      });
  where.repeats = true;
  return {ListFlag("--where-class", "CLASS", o.where_class,
                   "Only graphs of this class; repeat it to allow several"),
          where};
}

Specs RefineFlags(Options& o) {
  return {
      SwitchFlag("--up", o.up, "Toward more general graphs"),
      Excluding(SwitchFlag("--down", o.down, "Toward more specific graphs"),
                {"--up"}),
      SwitchFlag("--trees", o.trees, "Keep only trees"),
      TextFlag(
          "--labels", "A,B", o.labels,
          "Labels to add, besides the ontology's (default: the graph's own)"),
      Excluding(
          TextFlag("--within", "DATASET", o.within,
                   "Only refinements that match its graphs, with their counts"),
          {"--up", "--labels"})};
}

Specs FlagsForInput(Flag flag, Options& o) {
  switch (flag) {
    case Flag::kOntology: {
      Specs flags = OntologyFileFlags(o);
      flags.push_back(TextFlag("--ontology", "ONTOLOGY", o.ontology,
                               "Order the labels by this ontology"));
      return flags;
    }
    case Flag::kOntologyFile:
      return OntologyFileFlags(o);
    case Flag::kReading:
      return InGroup(FlagGroup::kGraphs, ReadingFlags(o));
    case Flag::kDataset:
      return {
          TextFlag("--dataset", "DATASET", o.dataset,
                   "Where graphs given by --id, and any weights, come from")};
    case Flag::kId:
      return {ListFlag(
          "--id", "ID", o.ids,
          "Take this graph of the dataset, in place of a file; may repeat")};
    case Flag::kIfRevision:
      return {NumberFlag(
          "--if-revision",
          "Write only if this is the current revision; 0 for a new name", 0,
          std::numeric_limits<uint64_t>::max(),
          [&o](uint64_t number) { o.if_revision = number; })};
    case Flag::kAllowMissing:
      return {SwitchFlag("--allow-missing", o.allow_missing,
                         "Pass over ids that are not there")};
    case Flag::kReplaceByNothing:
      return {SwitchFlag("--replace", o.replace,
                         "Empty the dataset if the file holds no graphs")};
    case Flag::kReplaceByPosition:
      return {
          SwitchFlag("--replace", o.replace,
                     "Also replace by ids that are only positions, as file#3")};
    case Flag::kStress:
      return {
          NumberFlag("--callers", o.callers,
                     "Calls under way at a time (default: 64)", 1, kMaxThreads),
          NumberFlag("--seconds", o.seconds,
                     "How long the mixed load lasts (default: 30)")};
    case Flag::kReplace:
      return {SwitchFlag("--replace", o.replace,
                         "Discard all that the server holds")};
    default:
      return {};
  }
}

Specs FlagsForSearch(Flag flag, Options& o) {
  switch (flag) {
    case Flag::kRelation:
      return InGroup(FlagGroup::kRelation, RelationFlags(o));
    case Flag::kMeasure:
      return {ChoiceFlag(
                  "--measure", "MEASURE", o.measure,
                  {"fragments", "properties", "anti-unification", "alignment"}),
              ChoiceFlag("--weights", "WEIGHTS", o.weights,
                         {"none", "gain", "gain-squared", "rarity"})};
    case Flag::kFilter:
      return FilterFlags(o);
    case Flag::kK:
      return {NumberFlag("-k", o.k, "Hits for each query (default: 10)")};
    case Flag::kMinScore:
      return {ValueFlag("--min-score", "SCORE",
                        "Only graphs that score at least this",
                        "a number from 0 to 1", [&o](const std::string& text) {
                          return absl::SimpleAtod(text, &o.min_score) &&
                                 o.min_score >= 0 && o.min_score <= 1;
                        })};
    case Flag::kRefine:
      return RefineFlags(o);
    case Flag::kAll:
      return {SwitchFlag("--all", o.all, "Give all answers, not only a best")};
    default:
      return {};
  }
}

Specs FlagsForLearning(Flag flag, Options& o) {
  switch (flag) {
    case Flag::kVoters:
      return {NumberFlag("-k", o.k,
                         "Neighbors that vote (default: 1, or the dataset's)")};
    case Flag::kTune:
      return {SwitchFlag(
          "--tune", o.tune,
          "Pick the weights and k by validation on the training graphs")};
    case Flag::kKeep:
      return {SwitchFlag("--keep", o.keep,
                         "Keep what tuning picks as the dataset's default")};
    case Flag::kFolds:
      return {NumberFlag(
          "--folds", o.folds,
          "Hold out this many folds (default: each graph or group alone)", 2)};
    case Flag::kGroupBy:
      return {TextFlag("--group-by", "KEY", o.group_by,
                       "Hold out graphs together that agree on this metadata")};
    default:
      return {};
  }
}

Specs FlagsForOutput(Flag flag, Options& o) {
  switch (flag) {
    case Flag::kCount:
      return {SwitchFlag("--count", o.count, "Count matches; list none"),
              NumberFlag("--limit", o.limit,
                         "List at most this many ids for each pattern")};
    case Flag::kPage:
      return {
          NumberFlag("--page-size", o.page_size,
                     "Entries on a page, at most 1000", 1, api::kMaxPageSize),
          TextFlag("--page-token", "TOKEN", o.page_token,
                   "Go on where an earlier page ended")};
    case Flag::kExplain:
      return {SwitchFlag("--explain", o.explain,
                         "Show what the graphs share and what each has alone"),
              NumberFlag("--explain-limit",
                         "Explain with this many entries a list (default: 5)",
                         1, kMaxCount, [&o](uint64_t number) {
                           o.explain_limit = number;
                           o.explain = true;
                         })};
    case Flag::kAverage:
      return {SwitchFlag("--average", o.average,
                         "Print only the averages over all pairs")};
    case Flag::kBrief:
      return {SwitchFlag("--brief", o.brief,
                         "Leave out the graph after each step")};
    case Flag::kEach:
      return {
          SwitchFlag("--each", o.each,
                     "Show each graph's shape and size, in place of totals")};
    case Flag::kWriting:
      return {TextFlag(
          "--to", "FORMAT", o.to,
          "Write json, jsonl, graphml, gml, dot, gxl or tgf (default: by "
          "OUT's name)")};
    default:
      return {};
  }
}

Specs FlagsForPictures(Flag flag, Options& o) {
  const auto max_nodes = [&] {
    return NumberFlag(
        "--max-vertices", o.max_nodes,
        "Cut a larger graph down to this many vertices (default: 500)", 1,
        kMaxDrawnNodes);
  };
  switch (flag) {
    case Flag::kDraw:
      return {TextFlag("--draw", "FILE", o.draw,
                       "Also draw the answer, into an .svg or .dot file"),
              max_nodes()};
    case Flag::kReport:
      return {
          TextFlag("--report", "FILE", o.report,
                   "Also write the answer as one HTML page, with drawings")};
    case Flag::kPicture:
      return {
          TextFlag("--output", "FILE", o.output,
                   "Write an .svg or .dot file, in place of standard output"),
          SwitchFlag("--dot", o.dot, "Write DOT, in place of SVG"),
          ListFlag("--term", "LABEL", o.terms,
                   "Draw the ontology around this label; may repeat"),
          NumberFlag("--depth",
                     "Levels of the ontology to draw below each term (default: "
                     "1, or from the top all that fit)",
                     0, kMaxCount, [&o](uint64_t number) { o.depth = number; }),
          max_nodes()};
    default:
      return {};
  }
}

}  // namespace

std::vector<FlagSpec> FlagSpecs(std::span<const Flag> flags, Options& options) {
  Specs all = InGroup(FlagGroup::kCommon, CommonFlags(options));
  for (const Flag flag : flags) {
    for (const auto part : {FlagsForInput, FlagsForSearch, FlagsForLearning,
                            FlagsForOutput, FlagsForPictures}) {
      const Specs some = part(flag, options);
      all.insert(all.end(), some.begin(), some.end());
    }
  }
  return all;
}

}  // namespace graphkin::cli
