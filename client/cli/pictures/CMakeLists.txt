target_sources(graphkin PRIVATE draw.cc)
