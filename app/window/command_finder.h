#pragma once

#include <QMenuBar>

namespace tawami {

/// Lets the user type part of any menu command's name, and runs the one that is chosen.
void showCommandFinder(QWidget& window, const QMenuBar& menus);

} // namespace tawami
