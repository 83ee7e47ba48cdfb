#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

using Tools = std::vector<std::unique_ptr<Tool>>;

/// In the order of the tool strip; the first is the default.
Tools makeTools(Editor& editor);

/// Throws std::logic_error if there is no tool of that kind.
template <class Kind>
Kind& toolOfKind(const Tools& tools) {
    for (const std::unique_ptr<Tool>& tool : tools) {
        if (auto* found = dynamic_cast<Kind*>(tool.get()))
            return *found;
    }
    throw std::logic_error("there is no such tool");
}

} // namespace tawami
