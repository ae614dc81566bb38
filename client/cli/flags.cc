#include "client/cli/flags.h"

#include <algorithm>
#include <charconv>
#include <limits>
#include <memory>

#include "CLI/CLI.hpp"
#include "absl/strings/numbers.h"
#include "absl/time/time.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "server/api/defaults.h"

namespace graphkin::cli {
namespace {

constexpr uint32_t kMaxThreads = 4096;
constexpr uint32_t kMaxPageSize = api::kMaxPageSize;

// Declares flags to CLI11. Values are read here, since it would take "010" for
// eight and "-1" for a huge number.
class Flags {
 public:
  Flags(CLI::App& app, Options& options) : app_(app), options_(options) {}

  void AddCommon() {
    Text("--server", "HOST:PORT", options_.server,
         "Ask this server, in place of working on files")
        ->envname("GRAPHKIN_SERVER");
    app_.add_flag("--json", options_.json, "Print one JSON object a line");
    Value("--timeout", "TIME", "Give up after this long: 30, 500ms, 2m",
          "a time such as 30s",
          [this](const std::string& text) { return ReadTimeout(text); });
    Number("--threads", options_.threads,
           "Threads to use without a server (default: one for each core)", 1U,
           kMaxThreads);
    app_.add_flag("--tls", options_.tls, "Reach the server over TLS")
        ->envname("GRAPHKIN_TLS");
    Text("--tls-ca", "FILE", options_.tls_ca,
         "Use TLS, and trust this authority in place of the system's")
        ->envname("GRAPHKIN_TLS_CA");
    Text("--tls-cert", "FILE", options_.tls_cert,
         "Use TLS, and show the server this certificate")
        ->envname("GRAPHKIN_TLS_CERT");
    Text("--tls-key", "FILE", options_.tls_key, "The key of --tls-cert")
        ->envname("GRAPHKIN_TLS_KEY");
  }

  void Add(Flag flag) {
    AddForInput(flag);
    AddForSearch(flag);
    AddForLearning(flag);
    AddForOutput(flag);
    AddForPictures(flag);
  }

  void Finish() {
    if (has_revision_) options_.if_revision = revision_;
    options_.explain |= options_.explain_limit > 0;
  }

 private:
  void AddForInput(Flag flag) {
    if (flag == Flag::kOntology) {
      Text("--ontology", "ONTOLOGY", options_.ontology,
           "Order the labels by this ontology");
    } else if (flag == Flag::kUndirected) {
      app_.add_flag("--undirected", options_.undirected,
                    "Read all graphs as undirected");
    } else if (flag == Flag::kDataset) {
      Text("--dataset", "DATASET", options_.dataset,
           "Where graphs given by --id, and any weights, come from");
    } else if (flag == Flag::kId) {
      List("--id", "ID", options_.ids,
           "Take this graph of the dataset, in place of a file; may repeat");
    } else if (flag == Flag::kIfRevision) {
      Number("--if-revision", revision_,
             "Write only if this is the current revision; 0 for a new name",
             uint64_t{0})
          ->each([this](const std::string&) { has_revision_ = true; });
    } else if (flag == Flag::kAllowMissing) {
      app_.add_flag("--allow-missing", options_.allow_missing,
                    "Pass over ids that are not there");
    } else if (flag == Flag::kReplace) {
      app_.add_flag("--replace", options_.replace,
                    "Discard all that the server holds");
    }
  }

  void AddForSearch(Flag flag) {
    if (flag == Flag::kRelation) {
      AddRelation();
    } else if (flag == Flag::kMeasure) {
      AddMeasure();
    } else if (flag == Flag::kFilter) {
      AddFilter();
    } else if (flag == Flag::kK) {
      Number("-k", options_.k, "Hits for each query (default: 10)");
    } else if (flag == Flag::kMinScore) {
      AddMinScore();
    } else if (flag == Flag::kRefine) {
      AddRefine();
    } else if (flag == Flag::kAll) {
      app_.add_flag("--all", options_.all, "Give all answers, not only a best");
    }
  }

  void AddForLearning(Flag flag) {
    if (flag == Flag::kVoters) {
      Number("-k", options_.k,
             "Neighbors that vote (default: 1, or the dataset's)");
    } else if (flag == Flag::kTune) {
      app_.add_flag(
          "--tune", options_.tune,
          "Pick the weights and k by validation on the training graphs");
    } else if (flag == Flag::kKeep) {
      app_.add_flag("--keep", options_.keep,
                    "Keep what tuning picks as the dataset's default");
    } else if (flag == Flag::kFolds) {
      Number("--folds", options_.folds,
             "Hold out this many folds (default: each graph or group alone)",
             2U);
    } else if (flag == Flag::kGroupBy) {
      Text("--group-by", "KEY", options_.group_by,
           "Hold out graphs together that agree on this metadata");
    }
  }

  void AddForOutput(Flag flag) {
    if (flag == Flag::kCount) {
      app_.add_flag("--count", options_.count, "Count matches; list none");
      Number("--limit", options_.limit,
             "List at most this many ids for each pattern");
    } else if (flag == Flag::kPage) {
      Number("--page-size", options_.page_size,
             "Entries on a page, at most 1000", 1U, kMaxPageSize);
      Text("--page-token", "TOKEN", options_.page_token,
           "Go on where an earlier page ended");
    } else if (flag == Flag::kExplain) {
      app_.add_flag("--explain", options_.explain,
                    "Show what the graphs share and what each has alone");
      Number("--explain-limit", options_.explain_limit,
             "Explain with this many entries a list (default: 5)");
    } else if (flag == Flag::kAverage) {
      app_.add_flag("--average", options_.average,
                    "Print only the averages over all pairs");
    } else if (flag == Flag::kBrief) {
      app_.add_flag("--brief", options_.brief,
                    "Leave out the graph after each step");
    } else if (flag == Flag::kEach) {
      app_.add_flag("--each", options_.each,
                    "Show each graph's shape and size, in place of totals");
    }
  }

  void AddForPictures(Flag flag) {
    if (flag == Flag::kDraw) {
      Text("--draw", "FILE", options_.draw,
           "Also draw the answer, into an .svg or .dot file");
    } else if (flag == Flag::kReport) {
      Text("--report", "FILE", options_.report,
           "Also write the answer as one HTML page, with drawings");
    } else if (flag == Flag::kPicture) {
      Text("--output", "FILE", options_.output,
           "Write an .svg or .dot file, in place of standard output");
      app_.add_flag("--dot", options_.dot, "Write DOT, in place of SVG");
      List("--term", "LABEL", options_.terms,
           "Draw the ontology around this label; may repeat");
      Number("--depth", options_.depth,
             "Levels of the ontology to draw below each term (default: 2)", 0U);
    }
  }

  void AddRefine() {
    auto* up = app_.add_flag("--up", options_.up, "Toward more general graphs");
    app_.add_flag("--down", options_.down, "Toward more specific graphs")
        ->excludes(up);
    app_.add_flag("--trees", options_.trees, "Keep only trees");
    auto* labels = Text(
        "--labels", "A,B", options_.labels,
        "Labels to add, besides the ontology's (default: the graph's own)");
    Text("--within", "DATASET", options_.within,
         "Only refinements that match its graphs, with their counts")
        ->excludes(up)
        ->excludes(labels);
  }

  // `read` returns whether the text is `wanted`.
  template <typename Read>
  CLI::Option* Value(const std::string& name, const char* type,
                     const char* help, const std::string& wanted,
                     const Read& read) {
    const auto set = [=](const std::string& text) {
      if (read(text)) return;
      throw CLI::ValidationError(
          fmt::format("{} needs {}, not {}", name, wanted, Quote(text)));
    };
    return app_.add_option_function<std::string>(name, set, help)
        ->type_name(type)
        ->take_last();
  }

  CLI::Option* Text(const char* name, const char* type, std::string& value,
                    const char* help) {
    return Value(name, type, help, "a value",
                 [&value](const std::string& text) {
                   value = text;
                   return !text.empty();
                 });
  }

  // Each value is taken whole, whatever brackets and commas it has.
  CLI::Option* List(const char* name, const char* type,
                    std::vector<std::string>& values, const char* help) {
    const auto set = [&values](const CLI::results_t& given) {
      values = given;
      return true;
    };
    return app_.add_option(name, set, help)->type_name(type)->take_all();
  }

  template <typename T>
  CLI::Option* Number(const char* name, T& value, const char* help, T least = 1,
                      T most = std::numeric_limits<T>::max()) {
    return Value(name, "N", help,
                 fmt::format("a whole number from {} to {}", least, most),
                 [&value, least, most](const std::string& text) {
                   const char* const end = text.data() + text.size();
                   const auto read = std::from_chars(text.data(), end, value);
                   return read.ec == std::errc() && read.ptr == end &&
                          value >= least && value <= most;
                 });
  }

  void Choice(const char* name, const char* type, std::string& value,
              const std::vector<std::string>& choices, const char* help) {
    Value(name, type, help, "one of " + CLI::detail::join(choices, ", "),
          [&value, choices](const std::string& text) {
            value = text;
            return std::ranges::find(choices, text) != choices.end();
          });
  }

  bool ReadTimeout(const std::string& text) {
    absl::Duration time;
    if (!absl::ParseDuration(text, &time) &&
        !absl::ParseDuration(text + "s", &time)) {
      return false;
    }
    options_.timeout =
        absl::ToChronoNanoseconds(std::min(time, absl::Hours(24 * 365)));
    return time > absl::ZeroDuration();
  }

  void AddRelation() {
    app_.add_flag("--transitive", options_.transitive,
                  "Let an edge stand for a chain of edges");
    auto* disjoint =
        app_.add_flag("--disjoint-chains", options_.disjoint_chains,
                      "Transitive, with chains that share no edge or vertex");
    app_.add_flag("--no-object-identity", options_.no_object_identity,
                  "Let several vertices map to one")
        ->excludes(disjoint);
    Number("--budget", options_.budget,
           "Steps that each search may take; past them, an answer says so")
        ->type_name("STEPS");
  }

  void AddMeasure() {
    Choice("--measure", "MEASURE", options_.measure,
           {"fragments", "properties", "anti-unification", "alignment"},
           "fragments, properties, anti-unification or alignment");
    Choice("--weights", "WEIGHTS", options_.weights,
           {"none", "gain", "gain-squared", "rarity"},
           "none, gain, gain-squared or rarity");
  }

  void AddFilter() {
    List("--where-class", "CLASS", options_.where_class,
         "Only graphs of this class; repeat it to allow several");
    List("--where", "KEY=VALUE", options_.where,
         "Only graphs with this metadata; repeat a key to allow several values")
        ->check([](const std::string& text) {
          return text.find('=') == std::string::npos ? "needs KEY=VALUE" : "";
        });
  }

  void AddMinScore() {
    Value("--min-score", "SCORE", "Only graphs that score at least this",
          "a number from 0 to 1", [this](const std::string& text) {
            return absl::SimpleAtod(text, &options_.min_score) &&
                   options_.min_score >= 0 && options_.min_score <= 1;
          });
  }

  CLI::App& app_;
  Options& options_;
  uint64_t revision_ = 0;
  bool has_revision_ = false;
};

std::string Help(const CLI::App& app, const Command& command) {
  std::string text = fmt::format(
      "{}.\n\nUsage: graphkin {} {}{}[FLAGS]\n\nFlags:\n", command.summary,
      command.name, command.arguments, command.arguments.empty() ? "" : " ");
  for (const CLI::Option* option : app.get_options()) {
    if (!option->nonpositional() || option == app.get_help_ptr()) continue;
    text += fmt::format("  {:<22} {}\n",
                        option->get_name() + " " + option->get_type_name(),
                        option->get_description());
  }
  return text + fmt::format("\nExample:\n  {}\n", command.example);
}

}  // namespace

absl::StatusOr<ParsedFlags> ParseFlags(const Command& command,
                                       std::vector<std::string> words) {
  ParsedFlags parsed;
  CLI::App app;
  Flags flags(app, parsed.options);
  for (const Flag flag : command.flags) flags.Add(flag);
  flags.AddCommon();
  app.allow_extras();
  const auto literal = std::ranges::find(words, "--");
  std::vector<std::string> reversed(std::make_reverse_iterator(literal),
                                    words.rend());
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    parsed.help = Help(app, command);
    return parsed;
  } catch (const CLI::ParseError& error) {
    return absl::InvalidArgumentError(error.what());
  }
  flags.Finish();
  std::vector<std::string>& arguments = parsed.options.arguments;
  arguments = app.remaining();
  for (const std::string& word : arguments) {
    if (word.size() > 1 && word[0] == '-') {
      return InvalidArgument("{} has no flag {}", command.name, word);
    }
  }
  if (literal != words.end()) {
    arguments.insert(arguments.end(), literal + 1, words.end());
  }
  return parsed;
}

bool FlagTakesValue(const std::string& word) {
  // One at a time, since commands give some flags different meanings.
  for (int flag = 0; flag <= static_cast<int>(Flag::kLast); ++flag) {
    CLI::App app;
    Options unused;
    Flags flags(app, unused);
    if (flag == 0) flags.AddCommon();
    flags.Add(static_cast<Flag>(flag));
    if (const CLI::Option* option = app.get_option_no_throw(word)) {
      return option->get_items_expected_max() > 0;
    }
  }
  return false;
}

}  // namespace graphkin::cli
