target_sources(graphkin PRIVATE
  draw.cc evaluation_report.cc page.cc pictures.cc reports.cc search_report.cc)
target_link_libraries(graphkin PRIVATE graphkin::drawing)
