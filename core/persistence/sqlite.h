// As much of SQLite as the data folder needs, with statuses and ownership.

#ifndef GRAPHKIN_CORE_PERSISTENCE_SQLITE_H_
#define GRAPHKIN_CORE_PERSISTENCE_SQLITE_H_

#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <variant>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"

struct sqlite3;
struct sqlite3_stmt;

namespace graphkin {

// One connection, for one thread at a time. Damage is DATA_LOSS, and a full
// disk is RESOURCE_EXHAUSTED.
class Sqlite {
 public:
  using Value = std::variant<int64_t, std::string_view>;

  // Valid only while it is being visited.
  class Row {
   public:
    explicit Row(sqlite3_stmt* statement) : statement_(statement) {}

    int64_t Integer(int column) const;
    std::string_view Bytes(int column) const;

   private:
    sqlite3_stmt* statement_;
  };

  // Creates the file if it is not there.
  static absl::StatusOr<Sqlite> Open(const std::string& path);

  // `sql` is one statement, and a literal: it is prepared once and kept.
  absl::Status Query(const char* sql, std::initializer_list<Value> arguments,
                     absl::FunctionRef<absl::Status(const Row&)> visit);
  absl::Status Run(const char* sql,
                   std::initializer_list<Value> arguments = {});
  absl::StatusOr<int64_t> Integer(const char* sql);

  // Any number of statements.
  absl::Status Script(const std::string& sql);

  // Whether closing folds the write-ahead log into the database file.
  void SetCheckpointOnClose(bool checkpoint);

 private:
  struct Closer {
    void operator()(sqlite3* connection) const;
    void operator()(sqlite3_stmt* statement) const;
  };

  explicit Sqlite(sqlite3* connection) : connection_(connection) {}

  absl::Status StatusOf(int code) const;

  std::unique_ptr<sqlite3, Closer> connection_;
  std::map<const char*, std::unique_ptr<sqlite3_stmt, Closer>> statements_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_PERSISTENCE_SQLITE_H_
