find_package(Boost REQUIRED)

graphkin_program(graphkin-benchmark
  SOURCES baselines.cc main.cc scale.cc workloads.cc
  LIBRARIES graphkin::store graphkin::test_support Boost::headers)
# Boost copies its empty edge properties, which GCC takes for a read.
set_property(SOURCE baselines.cc PROPERTY
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
