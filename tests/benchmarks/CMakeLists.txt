find_package(Boost REQUIRED)

graphkin_program(graphkin-benchmark
  SOURCES baselines.cc main.cc workloads.cc
  LIBRARIES graphkin::store graphkin::test_support Boost::headers)
