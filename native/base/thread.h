#pragma once

#include <chrono>

namespace replique {

// Starts a detached thread with as large a stack as libuv's have, where musl and macOS would give
// it far less. Returns false if the system refuses.
bool startThread(void (*main)(void*), void* argument);

// Call it between small pieces of work of a job. Now and then it lets another thread have
// the core: else the event loop and the free pool thread would each wait out a whole time slice,
// several times over for one file read.
void offerCore(std::chrono::steady_clock::time_point now);

// How long to make do before asking the system again.
constexpr std::chrono::seconds kPauseAfterRefusal{1};

}  // namespace replique
