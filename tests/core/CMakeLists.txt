graphkin_test(base SOURCES base/base_test.cc LABELS threads)
graphkin_test(labels SOURCES graph/labels_test.cc)
graphkin_test(formats SOURCES formats/formats_test.cc)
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
