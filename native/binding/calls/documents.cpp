// The nodes and edges that lib/io/documents finds in XML. Its builder.ts lays out the records.
#include <memory>
#include <optional>

#include "binding/convert/graph_files.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/module.h"
#include "formats/bytes/text.h"
#include "formats/parts/document.h"

namespace replique::binding {
namespace {

using formats::Document;

// It is made by its first job, and one job uses it at a time.
struct PendingDocument {
  Document& with(const Control& control) {
    job.emplace(control, Control::Anew{Control::kNoLimit});
    if (!document) document.emplace(options, *job);
    return *document;
  }

  ReadOptions options;
  std::optional<Control> job;  // stands for the latest, as in Reader
  std::optional<Document> document;
};
using DocumentHandle = std::shared_ptr<PendingDocument>;

std::string_view takeField(std::string_view& records) {
  const std::size_t end = std::min(records.find('\0'), records.size());
  const std::string_view field = records.substr(0, end);
  records.remove_prefix(std::min(end + 1, records.size()));
  return field;
}

void addAll(std::string_view records, Document& document) {
  while (!records.empty()) {
    const std::string_view kind = takeField(records);
    const std::uint64_t line = formats::parseCount(takeField(records)).value_or(0);
    // The elements of a braced list are evaluated in order.
    if (kind == "node") {
      document.add(Document::Node{takeField(records), takeField(records), takeField(records),
                                  takeField(records)},
                   line);
      continue;
    }
    document.add(
        Document::Edge{takeField(records), takeField(records), takeField(records), kind == "both"},
        line);
  }
}

Napi::Value newDocument(const Napi::CallbackInfo& info) {
  auto pending = std::make_shared<PendingDocument>();
  pending->options = readOptionsOf(info[0]);
  return wrap(info.Env(), std::move(pending));
}
const Export kNewDocument("newDocument", newDocument);

Napi::Value addRecords(const Napi::CallbackInfo& info) {
  auto add = [pending = unwrap<DocumentHandle>(info[1]),
              records = copyOf<char>(info[2])](const Control& control) {
    addAll({records.data(), records.size()}, pending->with(control));
    return true;
  };
  return startJob(info, std::move(add), [](Napi::Env env, bool) { return env.Undefined(); });
}
const Export kAddRecords("addRecords", addRecords);

Napi::Value finishDocument(const Napi::CallbackInfo& info) {
  const auto given = info[2].As<Napi::Object>();
  const auto has = [&](const char* name) { return flagOf(given.Get(name)); };
  const Document::Traits traits{.directed = has("directed"), .weighted = has("weighted")};
  const auto finish = [pending = unwrap<DocumentHandle>(info[1]), traits](const Control& control) {
    GraphFile file = std::move(pending->with(control)).finish(traits);
    pending->document.reset();
    return file;
  };
  return startJob(info, finish, fileValue);
}
const Export kFinishDocument("finishDocument", finishDocument);

Napi::Value dropDocument(const Napi::CallbackInfo& info) {
  unwrap<DocumentHandle>(info[0]).reset();
  return {};
}
const Export kDropDocument("dropDocument", dropDocument);

}  // namespace
}  // namespace replique::binding
