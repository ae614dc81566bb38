graphkin_test(base SOURCES base/base_test.cc LABELS threads)
graphkin_test(labels SOURCES graph/labels_test.cc)
graphkin_test(subsumption
  SOURCES subsumption/matcher_test.cc subsumption/hard_cases_test.cc
  LIBRARIES graphkin::reference)
graphkin_test(fragments
  SOURCES similarity/fragments_test.cc
  LIBRARIES graphkin::reference)
graphkin_test(search
  SOURCES search/search_test.cc
  LIBRARIES graphkin::reference graphkin::store PkgConfig::hwy
  LABELS threads)
graphkin_test(catalog
  SOURCES store/catalog_test.cc
  LIBRARIES graphkin::store
  LABELS threads)
graphkin_test(persistence
  SOURCES persistence/persistence_test.cc
  LIBRARIES graphkin::persistence)
target_compile_definitions(persistence_test PRIVATE
  GRAPHKIN_STORED_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/persistence/samples")
graphkin_test(canonical
  SOURCES graph/canonical_test.cc
  LIBRARIES graphkin::reference
  LABELS threads)
graphkin_test(refinement
  SOURCES refinement/refinement_test.cc
  LIBRARIES graphkin::reference graphkin::store)
graphkin_test(anti_unifier
  SOURCES lattice/anti_unifier_test.cc similarity/lambda_test.cc
  LIBRARIES graphkin::similarity graphkin::reference)
graphkin_test(alignment
  SOURCES similarity/alignment_test.cc
  LIBRARIES graphkin::similarity graphkin::reference)
graphkin_test(learning
  SOURCES search/searcher_test.cc search/shard_weights_test.cc
          learning/learning_test.cc
  LIBRARIES graphkin::learning
  LABELS threads)
graphkin_test(lattice
  SOURCES lattice/graph_core_test.cc lattice/lattice_test.cc
  LIBRARIES graphkin::lattice graphkin::reference)
graphkin_test(disintegration
  SOURCES lattice/disintegration_test.cc
  LIBRARIES graphkin::lattice graphkin::reference)
graphkin_test(properties
  SOURCES search/properties_test.cc
  LIBRARIES graphkin::reference graphkin::store
  LABELS threads)

add_subdirectory(drawing)
add_subdirectory(formats)
