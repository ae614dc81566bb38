target_sources(graphkin_formats PRIVATE
  graph_ontology.cc obo.cc ontology_reader.cc ontology_table.cc rdf_labels.cc
  rdf_ontology.cc term_lines.cc vocabulary.cc)
