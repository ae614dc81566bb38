graphkin_library(dispatch
  SOURCES access.cc dispatcher.cc inexact.cc limits.cc served_call.cc
  PUBLIC graphkin::api graphkin::telemetry)
