#pragma once

#include "app/cli/subcommand.h"

namespace tawami::cli {

// All of these are made from the subcommands' own descriptions, so none can fall behind.

QString overview(const std::vector<Subcommand>& commands);
QString helpFor(const Subcommand& command);
/// In roff, for man.
QString manualPage(const std::vector<Subcommand>& commands);
QString bashCompletion(const std::vector<Subcommand>& commands);

} // namespace tawami::cli
