graphkin_program(graphkin
  SOURCES command.cc command_line.cc console.cc datasets.cc explanations.cc
          flags.cc inspect.cc json.cc main.cc ontologies.cc queries.cc
          session.cc similarity.cc subsumption.cc table.cc
  LIBRARIES graphkin::api graphkin::client graphkin::formats absl::time
            CLI11::CLI11 nlohmann_json::nlohmann_json)
graphkin_needs_version(command_line.cc)
