#include "formats/bytes/descriptor.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#ifdef _WIN32
#include <io.h>
#else
#include <poll.h>
#include <unistd.h>
#endif

#include "formats/bytes/input.h"

namespace replique::formats {
namespace {

[[noreturn]] void fail(const char* action) {
  const int cause = errno;
  throw Error(ErrorCode::IoError,
              std::string("cannot ") + action + ": " + std::generic_category().message(cause));
}

bool worthRetrying() { return errno == EINTR || errno == EAGAIN; }

int openFile(const std::filesystem::path& path, Descriptor::Mode mode) {
  using Mode = Descriptor::Mode;
  const int flags = mode == Mode::Read     ? O_RDONLY
                    : mode == Mode::Create ? O_WRONLY | O_CREAT | O_EXCL
                                           : O_WRONLY;
#ifdef _WIN32
  return _wopen(path.c_str(), flags | O_BINARY | O_NOINHERIT, S_IREAD | S_IWRITE);
#else
  // Opening a named pipe would otherwise wait for its other end, beyond the reach of an abort.
  return open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK, 0666);
#endif
}

}  // namespace

std::filesystem::path pathFromUtf8(const std::string& path) {
  if (path.find('\0') != std::string::npos) {
    throw Error(ErrorCode::InvalidArgument, "path: expected no NUL character");
  }
  return std::u8string(path.begin(), path.end());
}

Descriptor::Descriptor(const std::filesystem::path& path, Mode mode)
    : number_(openFile(path, mode)), owned_(true) {
  if (number_ < 0) fail(mode == Mode::Read ? "read" : "write");
  inspect();
}

Descriptor::Descriptor(int number) : number_(number), owned_(false) {
#ifdef _WIN32
  _setmode(number, O_BINARY);
#endif
  inspect();
}

Descriptor::~Descriptor() {
  if (owned_) close(number_);
}

void Descriptor::inspect() {
#ifdef _WIN32
  struct _stat64 status {};
  const bool known = _fstat64(number_, &status) == 0;
#else
  struct stat status {};
  const bool known = fstat(number_, &status) == 0;
#endif
  size_ = known && S_ISREG(status.st_mode) ? std::uint64_t(status.st_size) : kUnknownSize;
}

void Descriptor::await([[maybe_unused]] bool writing, const Control& control) const {
  control.checkpoint();
#ifndef _WIN32
  if (size_ != kUnknownSize) return;
  pollfd request{number_, short(writing ? POLLOUT : POLLIN), 0};
  for (int ready = 0; ready <= 0; control.checkpoint()) {
    ready = poll(&request, 1, 10);
    if (ready < 0 && !worthRetrying()) fail(writing ? "write" : "read");
  }
#endif
}

std::size_t Descriptor::read(std::span<char> room, const Control& control) const {
  for (;;) {
    await(false, control);
    const auto count = ::read(number_, room.data(), room.size());
    if (count >= 0) return std::size_t(count);
    if (!worthRetrying()) fail("read");
  }
}

void Descriptor::write(std::string_view bytes, const Control& control) const {
  // A pipe that polls as ready takes a page without blocking.
  const std::size_t most = size_ == kUnknownSize ? 4096 : std::size_t{1} << 20;
  while (!bytes.empty()) {
    await(true, control);
    const auto count = ::write(number_, bytes.data(), std::min(bytes.size(), most));
    if (count >= 0) {
      bytes.remove_prefix(std::size_t(count));
    } else if (errno == EPIPE) {
      throw ClosedPipe();
    } else if (!worthRetrying()) {
      fail("write");
    }
  }
}

void Descriptor::sync() const {
#ifdef _WIN32
  if (_commit(number_) != 0) fail("write");
#else
  if (fsync(number_) != 0 && errno != EINVAL && errno != ENOTSUP) fail("write");
#endif
}

void Descriptor::syncAndClose() {
  sync();
  owned_ = false;
  if (close(number_) != 0 && errno != EINTR) fail("write");
}

}  // namespace replique::formats
