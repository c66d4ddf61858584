#include "binding/convert/graph_files.h"

#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"

namespace replique::binding {
namespace {

// The PackedLabels of lib/io/labels.ts, or just the first of a run of numbers. They move to
// JavaScript's memory, since they may be asked for after the graph has been disposed of.
Napi::Value packLabels(Napi::Env env, const Labels& labels) {
  if (!labels.listed()) return Napi::Number::New(env, labels.number(0));
  Napi::Object packed = Napi::Object::New(env);
  packed["first"] = 0;
  packed["numbers"] = typedArray(env, labels.numbers());
  if (labels.hasNames()) {
    packed["text"] = Napi::Buffer<char>::Copy(env, labels.text().data(), labels.text().size());
    auto ends = Napi::Float64Array::New(env, labels.size());
    std::copy(labels.ends().begin(), labels.ends().end(), ends.Data());
    packed["ends"] = ends;
  }
  return packed;
}

Napi::Value columnsValue(Napi::Env env, const std::vector<Column>& columns) {
  Napi::Array array = Napi::Array::New(env);
  for (const Column& column : columns) {
    std::visit([&](const auto& indexOrName) { array[array.Length()] = indexOrName; }, column);
  }
  return array;
}

std::optional<bool> optionalFlag(Napi::Value value) {
  return value.IsUndefined() ? std::nullopt : std::optional(flagOf(value));
}

}  // namespace

ReadOptions readOptionsOf(Napi::Value value) {
  const auto given = value.As<Napi::Object>();
  ReadOptions options;
  options.format = optionalText(given.Get("format")).value_or("");
  options.path = optionalText(given.Get("path")).value_or("");
  options.header = optionalFlag(given.Get("header"));
  options.minEdgeWeight = optionalNumber(given.Get("minEdgeWeight"));
  options.mutual = optionalFlag(given.Get("mutual"));
  options.exactNames = optionalFlag(given.Get("exactNames"));
  options.weight = optionalText(given.Get("weight")).value_or("");
  options.relation = optionalText(given.Get("relation")).value_or("");
  if (const auto separator = optionalText(given.Get("separator")))
    options.separator = separator->at(0);
  if (given.Get("columns").IsUndefined()) return options;
  const auto columns = given.Get("columns").As<Napi::Array>();
  for (std::uint32_t i = 0; i < columns.Length(); ++i) {
    if (const Napi::Value column = columns.Get(i); column.IsNumber()) {
      options.columns.emplace_back(numberOf<std::size_t>(column));
    } else {
      options.columns.emplace_back(column.As<Napi::String>().Utf8Value());
    }
  }
  return options;
}

// What is usual is left out, since a file may have a million graphs.
Napi::Value fileValue(Napi::Env env, GraphFile file) {
  auto value = wrapGraph(env, std::move(file.graph)).As<Napi::Object>();
  value["labels"] = packLabels(env, file.labels);
  if (file.accents != LooseAccents::None)
    value["mergesAccents"] = file.accents == LooseAccents::ToMerge;
  if (file.loops > 0) {
    value["loops"] = double(file.loops);
    value["loopsAreUsual"] = file.loopsAreUsual;
  }
  if (!file.columns.empty()) value["columns"] = columnsValue(env, file.columns);
  if (file.warnings.empty()) return value;
  Napi::Array warnings = Napi::Array::New(env);
  for (const std::string& warning : file.warnings) warnings[warnings.Length()] = warning;
  value["warnings"] = warnings;
  return value;
}

}  // namespace replique::binding
