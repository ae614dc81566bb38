graphkin_program(graphkin
  SOURCES backups.cc command.cc command_line.cc connection.cc console.cc
          convert.cc datasets.cc explanations.cc
          flag_spec.cc flag_table.cc flags.cc graph_text.cc hits.cc inspect.cc json.cc lattice.cc
          learning.cc main.cc ontologies.cc queries.cc refinement.cc session.cc
          similarity.cc subsumption.cc survey.cc table.cc
  LIBRARIES graphkin::api graphkin::client graphkin::formats absl::time
            CLI11::CLI11 nlohmann_json::nlohmann_json)
graphkin_needs_version(command_line.cc)
# The command line waits on the API, so optimizing it further buys nothing.
target_compile_options(graphkin PRIVATE -O1)
add_subdirectory(pictures)
add_subdirectory(stress)
