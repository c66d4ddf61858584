#pragma once

#include "formats/parts/clues.h"

namespace replique::formats {

// The name of an XML file's first element, without its prefix; empty for any other file.
inline std::string_view rootElement(const Clues& clues) {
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

}  // namespace replique::formats
