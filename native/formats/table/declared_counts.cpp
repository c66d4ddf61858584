#include "formats/table/declared_counts.h"

#include "base/pacer.h"
#include "formats/bytes/text.h"

namespace replique::formats {
namespace {

// So many rows that fit two counts are no coincidence, even where the ids go past the first.
constexpr std::int64_t kConvincingRows = 16;

std::uint64_t countWithin(const IdTable& ids, std::int64_t first, std::uint64_t count) {
  std::uint64_t within = 0;
  for (const double id : ids.labels().numbers()) {
    within += id >= double(first) && id < double(first) + double(count);
  }
  return within;
}

// The ids are a run from 1, or from 0 if that occurs. A bipartite file has one for each side.
bool addIsolated(const Dialect& dialect, const Input& input, IdTable& ids) {
  const std::uint64_t order = *dialect.declared.order;
  const std::uint64_t left = dialect.leftOrder.value_or(order);
  const std::int64_t first = ids.find(0) ? 0 : 1;
  const std::pair<std::int64_t, std::uint64_t> runs[] = {{first, left},
                                                         {kRightSide + 1, order - left}};
  std::uint64_t within = 0;
  for (const auto& [start, count] : runs) within += countWithin(ids, start, count);
  if (within < ids.size()) return false;

  requireBacking(declaredOrder(order, dialect.declared.line), input);
  Pacer pacer(input.control());
  for (const auto& [start, count] : runs) {
    for (std::uint64_t i = 0; i < count; ++i) {
      pacer.spend(1);
      ids.vertexOf(start + std::int64_t(i));
    }
  }
  return true;
}

}  // namespace

bool isAnEdge(const FirstRow& first, std::uint64_t rowCount, const IdTable& ids, Declared& declared,
              Warnings& warnings) {
  const auto [order, edges, line, repeated] = first;
  const std::string row = shown(to_string(order) + " " + to_string(edges));
  const auto rows = std::int64_t(rowCount);
  const auto known = std::int64_t(ids.size());
  const std::int64_t highest = ids.highest();
  const bool fitsIds = order > known && highest <= order && !ids.labels().hasNames();
  const bool countsVertices = rows > 0 && (order == known || fitsIds);
  const bool countsEdges = edges == rows || (rows >= 4 && (edges == 2 * rows || 2 * edges == rows));
  const bool harmless = repeated || (order == edges && ids.find(order));
  if (declared.edges == rowCount + 1 || harmless || !countsVertices) return true;

  if (countsEdges && rows >= 3 && (highest <= order ? edges > highest : rows >= kConvincingRows)) {
    declared = {order, edges, line};
    warnings.add(
        "header", line,
        row + " is taken for the numbers of vertices and edges; " + std::string(kHeaderRemedy));
    return false;
  }
  if (order == rows && rows >= kConvincingRows && edges >= rows) {
    failAt(line, row + " may be an edge, or the header of a METIS file, which has a row for each " +
                     "vertex; set format to metis (--format), or header to false (--no-header)");
  }
  const bool beyondTheIds = rows >= 3 && edges > std::max(order, highest) + 1 &&
                            order <= std::max(known, 2 * highest) &&
                            double(edges) <= double(order) * double(order);
  if (!countsEdges && !beyondTheIds) return true;
  failAt(line, row + " may be an edge, or the numbers of vertices and edges" +
                   (countsEdges ? "" : " of a file that has " + to_string(rows) + " edges") + "; " +
                   std::string(kHeaderRemedy));
}

void honourCounts(const Dialect& dialect, std::uint64_t rows, const Input& input, IdTable& ids,
                  Warnings& warnings) {
  const auto& [order, edges, line] = dialect.declared;
  if (rows == 0 && !dialect.namedColumns && order != 0U && edges != 0U) {
    failAt(0, "the input holds no edges");
  }
  if (rows == 0 && !order) warnings.add("empty", 0, "there are no rows below the header");
  if (edges > rows && edges != 2 * rows) {
    return warnings.add("edge count", line,
                        "the file declares " + to_string(edges.value_or(0)) + " edges, but has " +
                            to_string(rows) + "; it may be cut off");
  }
  if (!order || *order == ids.size()) return;
  // One count alone may be that of the edges.
  const bool countsRows = !edges && *order == rows;
  if (*order > ids.size() && !countsRows && addIsolated(dialect, input, ids)) return;
  warnings.add("order", line,
               "the file declares " + to_string(*order) + " vertices, but its edges have " +
                   to_string(ids.size()) + ", and those are the graph");
}

}  // namespace replique::formats
