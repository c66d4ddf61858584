#pragma once

#include <string>
#include <string_view>
#include <vector>

// The rows of an edge list, in CSV, TSV or with spaces.
namespace replique::formats {

class Row {
 public:
  // A space as the separator stands for any run of blanks. Returns false for a quotation that is
  // not closed, or that runs into other text. The fields last until the next split.
  bool split(std::string_view line, char separator);

  // Fields up to the last that is not empty, as spreadsheets pad their rows.
  std::size_t size() const { return size_; }
  // With the padding.
  std::size_t width() const { return fields_.size(); }
  std::string_view operator[](std::size_t i) const { return i < size_ ? fields_[i] : ""; }
  bool isQuoted(std::size_t i) const;
  // After a split that failed: whether that was for want of a closing quote.
  bool endsInQuotation() const { return open_; }
  // Whether a field without quotes has one inside it, a sign of the wrong separator.
  bool hasStrayQuote() const { return strayQuote_; }

 private:
  bool takeQuoted(std::string_view& line);
  void takePlain(std::string_view& line, char separator);

  std::vector<std::string_view> fields_;
  std::string unquoted_;
  std::size_t size_ = 0;
  bool strayQuote_ = false;
  bool open_ = false;
};

// Whether a spreadsheet would run the text as a formula, once any leading apostrophes are gone.
// In CSV and TSV such a label is written with one more apostrophe, and read with one fewer.
bool needsApostrophe(std::string_view text);

}  // namespace replique::formats
