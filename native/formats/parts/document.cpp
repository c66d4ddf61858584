#include "formats/parts/document.h"

#include <algorithm>

#include "base/pacer.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

constexpr const char* kLacking = "only some nodes have labels";

// Such as 7; n7, as igraph and yEd write; or n2::n7 for a node within one of yEd's groups.
bool isCounter(std::string_view id) {
  if (const auto group = id.rfind("::n"); group < id.size()) id.remove_prefix(group + 2);
  return allDigits(id.substr(id.starts_with('n')));
}

}  // namespace

void Names::add(std::string_view name) {
  const Vertex known = table_.size();
  hasAny_ |= !name.empty();
  if (fault_.empty() && (name.empty() || table_.vertexOf(name) < known))
    fault_ = name.empty() ? kLacking : "two nodes are labelled " + shown(name);
}

void Names::warnOfLoss(Warnings& warnings) const {
  const std::string fault = fault_.empty() ? kLacking : fault_;
  if (hasAny_) warnings.add("labels", 0, fault + ", so the vertices go by their ids instead");
}

Labels withIntegersAsNumbers(const Labels& names, const Control& control) {
  Pacer pacer(control);
  Labels numbers;
  for (Vertex v = 0; v < names.size(); ++v) {
    pacer.spend(1);
    const auto number = plainInteger(names.name(v));
    if (!number) return names.first(names.size());
    numbers.addNumber(double(*number));
  }
  return numbers;
}

Vertex Document::numberOf(std::string_view id, std::uint64_t line) {
  if (id.empty()) failAt(line, "a node needs an id, and an edge a source and a target");
  const Vertex number = ids_.vertexOf(id);
  if (number == places_.size()) places_.push(kUndeclared);
  return number;
}

void Document::add(const Node& node, std::uint64_t line) {
  const Vertex number = numberOf(node.id, line);
  if (places_[number] != kUndeclared) failAt(line, "two nodes have the id " + shown(node.id));
  places_[number] = Vertex(declared_.size());
  declared_.addName(node.id);
  hasCounters_ = hasCounters_ && isCounter(node.id);
  names_.add(node.name);
  otherNames_.add(node.otherName);
  if (!node.weight.empty()) {
    weights_.push(weightFrom(node.weight, "node " + shown(node.id), line, warnings));
  } else if (!weightlessLine_) {
    weightlessLine_ = line;
    weightlessId_ = node.id;
  }
}

void Document::add(const Edge& edge, std::uint64_t line) {
  const Vertex source = numberOf(edge.source, line);
  const Vertex target = numberOf(edge.target, line);
  highestEnd_ = std::max({highestEnd_, parseCount(edge.source).value_or(kUnknownSize),
                          parseCount(edge.target).value_or(kUnknownSize)});
  const auto isAdmitted = [&] {
    return edge.weight.empty() ? rule_.admits(std::nullopt, line) : rule_.admits(edge.weight, line);
  };
  if (source != target && !isAdmitted()) return;
  pairs_.add(source, target);
  if (edge.bothWays && source != target) pairs_.add(target, source);
}

// Returns whether each end that is no node's id is the name or the index of one.
bool Document::resolveByPlace() {
  const auto order = Vertex(declared_.size());
  const bool named = names_.coverAll(order);
  // Beside ids that are numbers too, either all the ends are indices or none is.
  const bool allIndices = hasCounters_ && highestEnd_ < order;
  Buffer<Vertex> places(places_.size());
  Pacer pacer(control_);
  for (Vertex number = 0; number < places.size(); ++number) {
    pacer.spend(1);
    const std::string_view id = ids_.labels().name(number);
    std::optional<std::uint64_t> place = places_[number];
    if (place == kUndeclared) place = named ? names_.find(id) : std::nullopt;
    if (const auto index = parseCount(id); allIndices && index.value_or(order) < order) {
      if (place && place != index)
        warnings.add("places", 0,
                     "some ends of edges are no ids, so all are read as indices from 0");
      place = index;
    } else if (!place && !hasCounters_) {
      place = index;
    }
    if (!place || *place >= order) return false;
    places[number] = Vertex(*place);
  }
  pairs_.merge(places);
  places_.resize(0);
  return true;
}

void Document::declareTheRest() {
  const bool hasNodes = declared_.listed();
  for (Vertex number = 0; number < places_.size(); ++number) {
    if (places_[number] != kUndeclared) continue;
    const std::string id(ids_.labels().name(number));
    if (hasNodes) {
      warnings.add("undeclared", 0,
                   "no node has the id " + shown(id) + ", which an edge names; it is added");
    }
    add(Node{id, {}, {}, {}}, 0);
  }
}

const Labels& Document::chooseLabels(const Traits& traits) {
  const auto order = Vertex(declared_.size());
  if (!hasCounters_ && !traits.prefersNames) return declared_;
  if (names_.coverAll(order)) return names_.labels();
  if (otherNames_.coverAll(order)) return otherNames_.labels();
  names_.warnOfLoss(warnings);
  otherNames_.warnOfLoss(warnings);
  return declared_;
}

GraphFile Document::finish(const Traits& traits) && {
  const bool lacksNodes = places_.size() > declared_.size();
  if (lacksNodes && !(traits.linksByPlace && resolveByPlace())) declareTheRest();
  const bool hasWeights = traits.weighted || !options_.weight.empty();
  if (hasWeights && weightlessLine_) {
    failAt(*weightlessLine_, "node " + shown(weightlessId_) + " has no attribute " +
                                 shown(options_.weight.empty() ? "weight" : options_.weight));
  }
  Collected collected =
      rule_.finish(std::move(pairs_), Vertex(declared_.size()), places_.items(), traits.directed);
  const Labels& labels = chooseLabels(traits);
  return {hasWeights ? weighted(collected.graph, weights_.items()) : collected.graph,
          traits.keepsText ? labels.first(labels.size()) : withIntegersAsNumbers(labels, control_),
          warnings.take(), collected.loops};
}

}  // namespace replique::formats
