graphkin_library(search
  SOURCES corpus.cc corpus_classes.cc corpus_weights.cc feature_counts.cc
          feature_index.cc fragment_search.cc listing.cc matrix.cc measure.cc
          pattern_search.cc property_cache.cc property_search.cc
          property_weights.cc screen.cc searcher.cc segment.cc shard_weights.cc
          shard_weights_cache.cc tile_scan.cc top_k.cc within.cc
  PUBLIC graphkin::similarity
  PRIVATE PkgConfig::hwy)
# It includes itself.
set_property(SOURCE tile_scan.cc PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
