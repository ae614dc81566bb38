target_sources(graphkin PRIVATE scenario.cc stress.cc)
