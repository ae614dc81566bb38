graphkin_test(subsumption
  SOURCES subsumption/matcher_test.cc subsumption/hard_cases_test.cc
  LIBRARIES graphkin::reference)
