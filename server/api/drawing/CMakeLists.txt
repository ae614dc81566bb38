target_sources(graphkin_api PRIVATE draw.cc)
