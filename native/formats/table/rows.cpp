#include "formats/table/rows.h"

#include <algorithm>

#include "formats/bytes/file_limits.h"
#include "formats/bytes/text.h"

namespace replique::formats {

bool Rows::take(std::string_view line) {
  line = asUtf8(line, recoded_, lines_.number(), warnings_);
  if (isOpen()) return takeMore(line);
  line_ = lines_.number();
  text_ = line;
  if (row.split(line, separator_)) return true;
  if (!row.endsInQuotation()) failQuotation();
  text_ = joined_ = line;
  openLines_ = 1;
  return false;
}

bool Rows::takeMore(std::string_view line) {
  text_ = joined_.append("\n").append(line);
  if (++openLines_ > kMaxRowLines || joined_.size() > kMaxRowBytes) failQuotation();
  // Quotes that come in pairs leave it open.
  if (std::ranges::count(line, '"') % 2 == 0) return false;
  if (row.split(text_, separator_)) {
    openLines_ = 0;
    return true;
  }
  if (!row.endsInQuotation()) failQuotation();
  return false;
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
