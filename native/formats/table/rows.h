#pragma once

#include "formats/parts/reading.h"
#include "formats/table/row.h"

namespace replique::formats {

// Makes rows of lines. A quoted field may go on over several, and text becomes UTF-8.
class Rows {
 public:
  Rows(Lines& lines, char separator, Warnings& warnings)
      : lines_(lines), separator_(separator), warnings_(warnings) {}

  // Takes the line that `lines` has just given, and returns whether it ends a row.
  bool take(std::string_view line);
  // Whether the last line left a quotation open.
  bool isOpen() const { return openLines_ > 0; }
  // Fails if it did.
  void finish() const;

  // Takes lines, but for comments, until a row has a field. Returns false at the end.
  bool next();

  // Of the last row. They last until the next line is taken.
  Row row;
  std::string_view text() const { return text_; }
  std::uint64_t line() const { return line_; }

 private:
  [[noreturn]] void failQuotation() const;

  Lines& lines_;
  char separator_;
  Warnings& warnings_;
  std::string_view text_;
  std::string recoded_, joined_;
  std::uint64_t line_ = 0;
  std::size_t openLines_ = 0;
};

}  // namespace replique::formats
