#pragma once

#include <stdexcept>
#include <string>

// The core's tests: TEST(name) { CHECK(condition); }. See main.cpp for how they are run.
namespace replique::test {

bool registerTest(const char* name, void (*body)());

inline void check(bool holds, const char* condition, const char* file, int line) {
  if (!holds) throw std::logic_error(file + (":" + std::to_string(line)) + ": " + condition);
}

}  // namespace replique::test

#define TEST(name)                                                                \
  static void name();                                                             \
  static const bool name##Registered = replique::test::registerTest(#name, name); \
  static void name()

#define CHECK(...) replique::test::check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
