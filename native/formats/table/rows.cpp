#include "formats/table/rows.h"

#include <algorithm>

#include "formats/bytes/file_limits.h"
#include "formats/bytes/text.h"

namespace replique::formats {

bool Rows::take(std::string_view line) {
  line = asUtf8(line, recoded_, lines_.number(), warnings_);
  if (isOpen()) {
    text_ = joined_.append("\n").append(line);
    if (++openLines_ > kMaxRowLines || joined_.size() > kMaxRowBytes) failQuotation();
    // Quotes that come in pairs leave it open.
    if (std::ranges::count(line, '"') % 2 == 0) return false;
  } else {
    line_ = lines_.number();
    text_ = line;
  }
  const bool whole = row.split(text_, separator_);
  if (!whole && !row.endsInQuotation()) failQuotation();
  if (!whole && !isOpen()) text_ = joined_ = line;
  openLines_ = whole ? 0 : std::max<std::size_t>(openLines_, 1);
  return whole;
}

void Rows::finish() const {
  if (isOpen()) failQuotation();
}

bool Rows::next() {
  for (std::string_view line; lines_.next(line);) {
    if (!isOpen() && isComment(trimmed(line))) continue;
    if (take(line) && row.size() > 0) return true;
  }
  finish();
  return false;
}

void Rows::failQuotation() const {
  failAt(line_, "a quotation is not closed where its field ends, in " + shown(text_));
}

}  // namespace replique::formats
