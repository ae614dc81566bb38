target_sources(graphkin_api PRIVATE counts.cc shards.cc)
