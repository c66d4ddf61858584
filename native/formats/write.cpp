#include "formats/write.h"

#include "formats/format.h"
#include "formats/parts/writer.h"

namespace replique {

void formatGraph(const Graph& graph, const Labels& labels, const WriteOptions& options,
                 const ByteSink& sink, const Control& control) {
  if (labels.listed() && labels.size() != graph.order()) {
    formats::refuseToWrite("labels: expected " + std::to_string(graph.order()) + ", got " +
                           std::to_string(labels.size()));
  }
  const formats::Format& format = formats::formatNamed(options.format);
  if (!format.write)
    formats::refuseToWrite("the format " + options.format + " can be read but not written");
  format.write({graph, labels, options, sink, control});
}

}  // namespace replique
