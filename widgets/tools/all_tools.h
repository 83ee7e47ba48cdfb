#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

using Tools = std::vector<std::unique_ptr<Tool>>;

/// The first is the default.
Tools makeTools(Editor& editor);

/// Their ids, in the order of the tool strip. Related tools share a place there.
QList<QStringList> toolFamilies();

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
