// Graphs in JSON, at the top or under "graph", as these programs write them:
//   NetworkX and d3  { nodes: [{ id }], links: [{ source, target }] }
//   graphology       { nodes: [{ key, attributes }], edges: [{ source, target, attributes }] }
//   Cytoscape        { elements: { nodes: [{ data: { id } }], edges: [{ data: { source, … } }] } }
//   any script       [[source, target], [source, target, weight]]
#include <array>

#include "formats/parts/document.h"
#include "formats/parts/json_values.h"
#include "formats/parts/line_reader.h"

namespace replique::formats {
namespace {

// A name in an edge list may start with a bracket too, but then goes on like a name.
Fit detect(const Clues& clues) {
  const std::string_view line = clues.firstLine();
  if (!line.starts_with('{') && !line.starts_with('[')) return Fit::No;
  const std::string_view rest = trimmed(line.substr(1));
  const std::string_view next = line[0] == '{' ? "\"}" : "[{]";
  return rest.empty() || next.find(rest[0]) != std::string_view::npos ? Fit::Sure : Fit::No;
}

// All that is kept of a node or an edge. `Chosen` is the attribute that weighs the vertices.
enum Field : std::uint8_t { Source, Target, Id, Key, Name, Label, Weight, Value, Group, Chosen };
constexpr std::array<std::string_view, Chosen> kKeys = {"source", "target", "id",    "key",  "name",
                                                        "label",  "weight", "value", "group"};
using Fields = std::array<std::optional<std::string>, Chosen + 1>;

struct Item {
  std::uint64_t line = 0;
  Fields own = {};
  Fields nested = {};  // a level down, as in Cytoscape's "data"
  bool hasData = false;
  bool hasTextAsId = false;
  bool undirected = false;

  // Much quicker than making a new one, which fills all its fields with zeros.
  void restart(std::uint64_t at) {
    for (auto& field : own) field.reset();
    for (auto& field : nested) field.reset();
    hasData = undirected = false;
    line = at;
  }
  std::string_view operator[](Field field) const {
    const auto& text = own[field] ? own[field] : nested[field];
    if (text && text->find('\0') != std::string::npos)
      failAt(line, "a name holds a NUL or half of a surrogate pair");
    return text ? std::string_view(*text) : "";
  }
};

class JsonReader : LineReader {
 public:
  using LineReader::LineReader;

  GraphFile read() && {
    json_.peek() == '[' ? json_.forEachItem([&] { readElement(); }) : readGraph(false);
    json_.expectEnd();
    if (!listsEdges_) failAt(0, R"(this JSON has no "links", "edges" or "elements")");
    // [[0, 1, 1], [1, 0, 1], [1, 1, 0]] would do as three weighted pairs, and as a matrix.
    if (pairs_ > 1 && bits_ == pairs_ * pairs_)
      document_.warnings.add("matrix", 0, "each row is read as an edge; give a matrix as CSV");
    return std::move(document_).finish(traits_);
  }

 private:
  // NetworkX keeps the user's own attributes under "graph", so there "edges" may be anything.
  void readGraph(bool mayBeAttributes) {
    json_.forEachMember([&](std::string_view key) {
      const bool isList = json_.peek() == '[';
      const bool isObject = json_.peek() == '{';
      const bool namesEdges = key == "links" || key == "edges";
      // Cytoscape leaves out a list that is empty.
      listsEdges_ |= key == "elements" || (namesEdges && isList);
      if (isObject && (key == "graph" || key == "elements")) return readGraph(key == "graph");
      if (isObject && key == "options") return readOptions();
      if (isObject && key == "nodes") return json_.forEachMember([&](auto id) { readKeyed(id); });
      if (isList && key == "nodes") return json_.forEachItem([&] { addNode(readItem(true)); });
      if (isList && namesEdges) return json_.forEachItem([&] { addEdge(readItem(false)); });
      if (isList && key == "elements") return json_.forEachItem([&] { readElement(); });
      if ((namesEdges || key == "nodes") && !mayBeAttributes)
        failAt(json_.line(), "expected " + std::string(key) + " to be an array");
      if (key == "directed" && json_.peek() == 'f') traits_.directed = false;
      json_.skip();
    });
  }

  void readOptions() {
    json_.forEachMember([&](std::string_view key) {
      if (key != "type") return json_.skip();
      traits_.directed = json_.text() != "undirected";
    });
  }

  // The JSON Graph Format keeps each node under its id.
  void readKeyed(std::string_view id) {
    if (json_.peek() != '{') return json_.skip();
    Item& item = readItem(true);
    item.own[Id] = id;
    addNode(item);
  }

  // From a list that may hold both nodes and edges.
  void readElement() {
    const Item& item = readItem(false);
    const bool hasEnds = !item[Source].empty() && !item[Target].empty();
    listsEdges_ = true;
    if (item[Group] == "edges" || (hasEnds && item[Group] != "nodes")) return addEdge(item);
    if (item.hasData && !item[Id].empty()) return addNode(item);
    failAt(item.line, "expected an edge with a source and a target, or a node with data");
  }

  // A node may be just its id, and NetworkX writes a tuple that names one as an array.
  Item& readItem(bool isNode) {
    const char first = json_.peek();
    Item& item = item_;
    item.restart(json_.line());
    item.hasTextAsId = first == '"';
    if (first == '{') {
      readFields(item, item.own);
    } else if (first == '[' && !isNode) {
      readPair(item);
    } else {
      item.own[Id] = json_.text();
    }
    return item;
  }

  void readPair(Item& item) {
    std::size_t count = 0;
    json_.forEachItem([&] {
      if (++count > 3) failAt(item.line, "expected a pair and perhaps a weight, got a longer row");
      if (count == 3 && json_.peek() == '{') return readFields(item, item.nested);
      const auto& text = item.own[count == 1 ? Source : count == 2 ? Target : Weight] = readEnd();
      bits_ += text == "0" || text == "1";
    });
    ++pairs_;
  }

  void readFields(Item& item, Fields& fields) {
    json_.forEachMember([&](std::string_view key) {
      const char first = json_.peek();
      const bool isOwn = &fields == &item.own;
      if (isOwn && first == '{' && (key == "data" || key == "attributes" || key == "metadata")) {
        item.hasData |= key == "data";
        return readFields(item, item.nested);
      }
      item.undirected |= first == 't' ? key == "undirected" : first == 'f' && key == "directed";
      const auto field = Field(std::ranges::find(kKeys, key) - kKeys.begin());
      const bool weighsNode = !options_.weight.empty() && key == options_.weight;
      if (field == Chosen && !weighsNode) return json_.skip();
      item.hasTextAsId |= isOwn && first == '"' && (field == Id || field == Key);
      fields[field] = field == Source || field == Target ? readEnd() : json_.text();
      if (weighsNode) fields[Chosen] = fields[field];
    });
  }

  // d3 replaces an edge's ends by the nodes themselves.
  std::optional<std::string> readEnd() {
    if (json_.peek() != '{') return json_.text();
    std::optional<std::string> id;
    json_.forEachMember([&](std::string_view key) {
      if (key != "id" && (key != "index" || id)) return json_.skip();
      id = json_.text();
    });
    return id;
  }

  void addNode(const Item& item) {
    // An older d3 knows a node by its place in the list.
    const std::string place = std::to_string(nodes_++);
    const Field field = item.own[Key] && !item.own[Id] ? Key : Id;
    const std::string_view id = item.own[field] || item.nested[field] ? item[field] : place;
    // Cytoscape turns every id into a string. The others keep "1" apart from 1.
    traits_.keepsText |= item.hasTextAsId && !item.hasData;
    document_.add(Document::Node{id, item[Name], item[Label], trimmed(item[Chosen])}, item.line);
  }

  void addEdge(const Item& item) {
    const std::string_view weight = trimmed(item[item[Weight].empty() ? Value : Weight]);
    document_.add(Document::Edge{item[Source], item[Target], weight, item.undirected}, item.line);
  }

  Document document_{options_, control_};
  JsonValues json_{input_, document_.warnings};
  Document::Traits traits_{.directed = true, .linksByPlace = true};
  Item item_;  // the latest
  bool listsEdges_ = false;
  std::uint64_t nodes_ = 0;
  std::uint64_t pairs_ = 0;  // edges that are arrays,
  std::uint64_t bits_ = 0;   // and how many of their entries are 0 or 1
};

}  // namespace

extern const Format kJson{.name = "json",
                          .detect = detect,
                          .read = readWith<JsonReader>,
                          .hasAttributes = true,
                          .markIsAName = true};

}  // namespace replique::formats
