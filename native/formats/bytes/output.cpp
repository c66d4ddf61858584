#include "formats/bytes/output.h"

#include <atomic>
#include <chrono>
#include <filesystem>

#include "base/error.h"
#include "base/random.h"
#include "formats/bytes/descriptor.h"

namespace replique {
namespace {

namespace fs = std::filesystem;
using formats::Descriptor;

// A sync cannot be interrupted, so none may have much to do.
constexpr std::size_t kBytesPerSync = std::size_t{16} << 20;

void check(const std::error_code& error) {
  if (error) throw Error(ErrorCode::IoError, "cannot write: " + error.message());
}

// A link keeps pointing where it did, even if nothing is there yet.
fs::path followLinks(fs::path path) {
  std::error_code error;
  for (int hops = 0; fs::is_symlink(path, error); ++hops) {
    if (hops == 40) check(std::make_error_code(std::errc::too_many_symbolic_link_levels));
    path = path.parent_path() / fs::read_symlink(path, error);
    check(error);
  }
  return path;
}

// In the same folder, since a rename is atomic only within a file system.
fs::path temporaryBeside(const fs::path& path) {
  static std::atomic<std::uint64_t> serial{0};
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  const auto place = reinterpret_cast<std::uintptr_t>(&now);
  const std::uint64_t tag = Random(std::uint64_t(now), place + serial++).next();
  return path.parent_path() / (".replique-" + std::to_string(tag) + ".tmp");
}

ByteSink sinkInto(const Descriptor& file, const Control& control) {
  return [&](std::string_view bytes) { file.write(bytes, control); };
}

}  // namespace

void writeFile(const std::string& path, const std::function<void(const ByteSink&)>& produce,
               const Control& control) {
  std::error_code error;
  const fs::path given = formats::pathFromUtf8(path);
  const fs::file_status existing = fs::status(given, error);
  if (fs::exists(existing)) {
    // Opening it also shows that the user may write it, which a rename would not ask.
    const Descriptor file(given, Descriptor::Mode::Existing);
    if (!fs::is_regular_file(existing)) return produce(sinkInto(file, control));
  }
  const fs::path target = followLinks(given);
  const fs::path temporary = temporaryBeside(target);
  try {
    Descriptor file(temporary, Descriptor::Mode::Create);
    if (fs::exists(existing)) fs::permissions(temporary, existing.permissions(), error);
    std::size_t unsynced = 0;
    produce([&](std::string_view bytes) {
      file.write(bytes, control);
      unsynced += bytes.size();
      if (unsynced < kBytesPerSync) return;
      file.sync();
      unsynced = 0;
    });
    file.syncAndClose();
    control.checkpoint();
    fs::rename(temporary, target, error);
    check(error);
  } catch (...) {
    fs::remove(temporary, error);
    throw;
  }
}

void writeStandardOutput(const std::function<void(const ByteSink&)>& produce,
                         const Control& control) {
  try {
    const Descriptor output(1);
    produce(sinkInto(output, control));
  } catch (const formats::ClosedPipe&) {
    return;
  }
}

}  // namespace replique
