#pragma once

#include "widgets/editor/commands.h"

#include <QToolBar>

namespace tawami {

/// One button for each family of tools, which shows the one that was used last.
class ToolStrip : public QToolBar {
public:
    ToolStrip();

    /// The tools' commands must have been added.
    void fill(const Commands& commands);

    /// The ids of the tools that share a button with this one, itself included.
    [[nodiscard]] static QStringList familyOf(const QString& tool);
};

} // namespace tawami
