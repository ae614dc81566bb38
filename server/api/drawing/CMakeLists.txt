target_sources(graphkin_api PRIVATE draw.cc reasons.cc)
target_link_libraries(graphkin_api PRIVATE graphkin::drawing)
