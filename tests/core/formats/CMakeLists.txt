graphkin_test(formats SOURCES formats_test.cc)
add_subdirectory(domains)
