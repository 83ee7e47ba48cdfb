#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// One of each tool, in the order of the tool strip. The first is the default.
std::vector<std::unique_ptr<Tool>> makeTools(Editor& editor);

} // namespace tawami
