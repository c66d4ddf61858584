#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/control.h"

namespace replique {

using ByteSink = std::function<void(std::string_view)>;

// Gives `produce` a sink into a new file, which replaces `path` once it is whole and on the disk.
// A pipe or a device is written directly.
void writeFile(const std::string& path, const std::function<void(const ByteSink&)>& produce,
               const Control& control);

// Ends quietly if the reader goes away.
void writeStandardOutput(const std::function<void(const ByteSink&)>& produce,
                         const Control& control);

}  // namespace replique
