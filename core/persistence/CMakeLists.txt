graphkin_library(persistence
  SOURCES backup.cc data_folder.cc database.cc entry.cc image_builder.cc
          sqlite.cc
  PUBLIC graphkin::store
  PRIVATE SQLite::SQLite3)
