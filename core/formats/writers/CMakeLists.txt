target_sources(graphkin_formats PRIVATE
  json_writer.cc plain_writers.cc text_writer.cc xml_writers.cc)
