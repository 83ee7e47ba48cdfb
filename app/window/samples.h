#pragma once

#include "widgets/editor/commands.h"

#include <QImage>

namespace tawami {

/// A built-in file that shows one of the main jobs.
struct Sample {
    CommandInfo command;
    QString path;
    /// The command that puts the right tool in the user's hand.
    QString firstCommand;
    bool isOnWelcome = true;
};

std::vector<Sample> samples();

QImage pictureOf(const Sample& sample);

} // namespace tawami
