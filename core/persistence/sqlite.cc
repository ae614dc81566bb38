#include "core/persistence/sqlite.h"

#include <sqlite3.h>

#include <cerrno>
#include <system_error>

#include "absl/cleanup/cleanup.h"
#include "core/base/status.h"

namespace graphkin {
namespace {

int BindValue(sqlite3_stmt* statement, int position,
              const Sqlite::Value& value) {
  const auto* text = std::get_if<std::string_view>(&value);
  if (text == nullptr)
    return sqlite3_bind_int64(statement, position, std::get<int64_t>(value));
  // A null pointer would bind NULL.
  return sqlite3_bind_blob64(statement, position,
                             text->empty() ? "" : text->data(), text->size(),
                             nullptr);
}

}  // namespace

int64_t Sqlite::Row::Integer(int column) const {
  return sqlite3_column_int64(statement_, column);
}

std::string_view Sqlite::Row::Bytes(int column) const {
  const void* bytes = sqlite3_column_blob(statement_, column);
  return {static_cast<const char*>(bytes),
          static_cast<size_t>(sqlite3_column_bytes(statement_, column))};
}

void Sqlite::Closer::operator()(sqlite3* connection) const {
  sqlite3_close_v2(connection);
}

void Sqlite::Closer::operator()(sqlite3_stmt* statement) const {
  sqlite3_finalize(statement);
}

absl::StatusOr<Sqlite> Sqlite::Open(const std::string& path) {
  sqlite3* connection = nullptr;
  const int code = sqlite3_open_v2(
      path.c_str(), &connection,
      SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX,
      nullptr);
  Sqlite sqlite(connection);
  GK_RETURN_IF_ERROR(sqlite.StatusOf(code));
  if (sqlite3_db_readonly(connection, "main") != 0) {
    return FailedPrecondition("this user may not write to it");
  }
  return sqlite;
}

absl::Status Sqlite::Query(const char* sql,
                           std::initializer_list<Value> arguments,
                           absl::FunctionRef<absl::Status(const Row&)> visit) {
  auto& kept = statements_[sql];
  if (kept == nullptr) {
    sqlite3_stmt* prepared = nullptr;
    GK_RETURN_IF_ERROR(StatusOf(
        sqlite3_prepare_v2(connection_.get(), sql, -1, &prepared, nullptr)));
    kept.reset(prepared);
  }
  sqlite3_stmt* const statement = kept.get();
  const absl::Cleanup reset = [statement] { sqlite3_reset(statement); };
  int position = 0;
  for (const Value& value : arguments) {
    GK_RETURN_IF_ERROR(StatusOf(BindValue(statement, ++position, value)));
  }
  errno = 0;
  int code = sqlite3_step(statement);
  for (; code == SQLITE_ROW; code = sqlite3_step(statement)) {
    GK_RETURN_IF_ERROR(visit(Row(statement)));
  }
  return StatusOf(code);
}

absl::Status Sqlite::Run(const char* sql,
                         std::initializer_list<Value> arguments) {
  return Query(sql, arguments, [](const Row&) { return absl::OkStatus(); });
}

absl::StatusOr<int64_t> Sqlite::Integer(const char* sql) {
  int64_t value = 0;
  GK_RETURN_IF_ERROR(Query(sql, {}, [&](const Row& row) {
    value = row.Integer(0);
    return absl::OkStatus();
  }));
  return value;
}

absl::Status Sqlite::Script(const std::string& sql) {
  errno = 0;
  return StatusOf(
      sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

void Sqlite::SetCheckpointOnClose(bool checkpoint) {
  sqlite3_db_config(connection_.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE,
                    checkpoint ? 0 : 1, nullptr);
}

absl::Status Sqlite::StatusOf(int code) const {
  if (code == SQLITE_OK || code == SQLITE_DONE) return absl::OkStatus();
  // sqlite3_system_errno misses the errors of a commit.
  const int error = errno;
  std::string text = sqlite3_errmsg(connection_.get());
  if ((code == SQLITE_IOERR || code == SQLITE_CANTOPEN) && error != 0) {
    text += ": " + std::generic_category().message(error);
  }
  if (code == SQLITE_FULL || code == SQLITE_TOOBIG || code == SQLITE_NOMEM ||
      (code == SQLITE_IOERR &&
       (error == ENOSPC || error == EDQUOT || error == EFBIG))) {
    return absl::ResourceExhaustedError(text);
  }
  // Our own statements are in error only if the tables are not ours.
  if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_ERROR) {
    return absl::DataLossError("it is damaged: " + text);
  }
  if (code == SQLITE_BUSY)
    return FailedPrecondition("another program has it open");
  return absl::InternalError(text);
}

}  // namespace graphkin
