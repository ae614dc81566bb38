target_sources(graphkin_api PRIVATE shards.cc)
