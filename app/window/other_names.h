#pragma once

#include <QString>

namespace tawami {

/// What people and other programs call a command, in words apart. It may be empty.
QString otherNamesOf(const QString& command);

} // namespace tawami
