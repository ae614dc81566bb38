graphkin_library(search
  SOURCES corpus.cc corpus_weights.cc feature_index.cc fragment_search.cc
          pattern_search.cc screen.cc segment.cc tile_scan.cc
          within.cc
          matrix.cc measure.cc searcher.cc top_k.cc
          corpus_classes.cc listing.cc property_cache.cc property_search.cc
          property_weights.cc
  PUBLIC graphkin::refinement graphkin::similarity
  PRIVATE PkgConfig::hwy)
