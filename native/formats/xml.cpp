// GraphML and Gephi's GEXF, which lib/io/documents reads. The first is written here.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/document.h"
#include "formats/parts/writer.h"

namespace replique::formats {
namespace {

// The name of an XML file's first element, without its prefix; empty for any other file.
std::string_view rootElement(const Clues& clues) {
  if (!clues.firstLine().starts_with('<')) return "";
  bool inComment = false;
  for (const Sample::Line& line : clues.lines) {
    for (std::string_view rest = line.text;;) {
      const std::size_t at = rest.find(inComment ? "-->" : "<");
      if (at == std::string_view::npos) break;
      rest.remove_prefix(at + 1);
      if (std::exchange(inComment, rest.starts_with("!--") && !inComment)) continue;
      if (rest.starts_with('?') || rest.starts_with('!')) continue;
      const std::string_view name = rest.substr(0, rest.find_first_of(" \t/>"));
      return name.substr(name.find(':') + 1);
    }
  }
  return "";
}

Fit detectGraphml(const Clues& clues) {
  return rootElement(clues) == "graphml" ? Fit::Sure : Fit::No;
}
Fit detectGexf(const Clues& clues) { return rootElement(clues) == "gexf" ? Fit::Sure : Fit::No; }

bool fitsXml(std::string_view text) {
  const auto isControl = [](char c) {
    return std::uint8_t(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
  };
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return std::ranges::none_of(text, isControl) && !has("\xef\xbf\xbe") && !has("\xef\xbf\xbf");
}

// For an attribute or for text. A parser would turn a tab or a line end as it is into a space.
std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (std::string_view("&<>\"\t\n\r").find(c) == std::string_view::npos) {
      result += c;
    } else {
      result += "&#" + to_string(int(c)) + ";";
    }
  }
  return result;
}

// The labels themselves where they can be, since NetworkX names its nodes by their ids.
Labels idsOf(const Writer& writer) {
  const Vertex order = writer.graph.order();
  Names names(writer.control);
  for (Vertex v = 0; v < order; ++v) {
    const std::string label = textOf(writer.labels, v);
    if (!fitsXml(label)) {
      refuseToWrite("XML cannot hold the label of vertex " + to_string(v) + ", which is " +
                    shown(label));
    }
    names.add(label);
  }
  const bool distinct = names.coverAll(order);
  return writer.words(
      [&](Vertex v) { return distinct ? escaped(textOf(writer.labels, v)) : 'n' + to_string(v); });
}

std::string key(const std::string& id, const std::string& name, const char* type) {
  return "<key id=\"" + id + R"(" for="node" attr.name=")" + name + "\" attr.type=\"" + type +
         "\"/>\n";
}

std::string data(const char* id, const std::string& value) {
  return "<data key=\"" + std::string(id) + "\">" + value + "</data>";
}

void write(const Writer& writer) {
  // The reader knows its own weights by this key.
  constexpr const char* kWeightKey = "replique-weight";
  const Graph& graph = writer.graph;
  const Labels ids = idsOf(writer);
  const std::string& markName = writer.options.marks.name;
  const auto& marked = writer.options.marks.vertices;
  std::string head =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  head += key("label", "label", "string");
  if (graph.weighted()) head += key(kWeightKey, "weight", "double");
  if (!markName.empty()) head += key("mark", markName, "boolean");
  writer.sink(head + "<graph edgedefault=\"undirected\">\n");
  writer.vertexLines(writer.sink, [&](std::string& text, Vertex v) {
    text.append("<node id=\"").append(ids.name(v)).append("\">");
    text += data("label", escaped(textOf(writer.labels, v)));
    if (graph.weighted()) text += data(kWeightKey, realText(graph.weight(v)));
    if (!markName.empty())
      text += data("mark", std::ranges::binary_search(marked, v) ? "true" : "false");
    text += "</node>";
  });
  writer.edges(ids, {"<edge source=\"", "\" target=\"", "\"/>"});
  writer.sink("</graph>\n</graphml>\n");
}

}  // namespace

extern const Format kGraphml{.name = "graphml",
                             .detect = detectGraphml,
                             .write = write,
                             .hasAttributes = true,
                             .markIsAName = true};
extern const Format kGexf{
    .name = "gexf", .detect = detectGexf, .hasAttributes = true, .markIsAName = true};

}  // namespace replique::formats
