graphkin_library(base
  SOURCES address.cc assignment.cc context.cc files.cc hash.cc interruption.cc text.cc
          thread_pool.cc
  PUBLIC absl::flat_hash_map absl::flat_hash_set absl::function_ref
         absl::inlined_vector absl::statusor absl::strings fmt::fmt
         Threads::Threads
  PRIVATE PkgConfig::utf8proc PkgConfig::xxhash)
