#include "front/cli/whole_output.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <iostream>

#include "core/text.hpp"
#include "run/store/durable_file.hpp"

namespace freeboard::inline front::cli {
namespace {

/// Standard output, with a count of the bytes that reached it.
class CountedOutput : public std::streambuf {
public:
    CountedOutput() { setp(buffer_.data(), buffer_.data() + buffer_.size()); }

    void take_back() const {
        // The file is left alone unless our bytes are all that it has gained, for others may write to it too.
        const off_t size = file_size();
        if (size_at_start_ < 0 || size != size_at_start_ + written_) {
            return;
        }
        if (ftruncate(STDOUT_FILENO, size_at_start_) == 0) {
            lseek(STDOUT_FILENO, size_at_start_, SEEK_SET);
        }
    }

protected:
    int sync() override {
        for (const char* next = pbase(); next < pptr();) {
            const ssize_t count = write(STDOUT_FILENO, next, static_cast<std::size_t>(pptr() - next));
            if (count >= 0) {
                next += count;
                written_ += count;
            } else if (errno != EINTR) {
                throw_system_error("write", "to standard output");
            }
        }
        setp(pbase(), epptr());
        return 0;
    }

    int_type overflow(int_type next) override {
        sync();
        if (next != traits_type::eof()) {
            sputc(traits_type::to_char_type(next));
        }
        return traits_type::not_eof(next);
    }

private:
    /// Negative for a pipe or a terminal.
    static off_t file_size() {
        struct stat status {};
        return fstat(STDOUT_FILENO, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
    }

    std::array<char, 65536> buffer_{};
    off_t size_at_start_ = file_size();
    off_t written_ = 0;
};

/// Passes on each line without its control characters, which could act on a terminal.
class PrintableLines : public std::streambuf {
public:
    explicit PrintableLines(std::streambuf& out) : out_(out) {}

protected:
    int sync() override {
        pass_on();
        return out_.pubsync();
    }

    int_type overflow(int_type next) override {
        if (next == '\n') {
            pass_on();
            out_.sputc('\n');
        } else if (next != traits_type::eof()) {
            line_ += traits_type::to_char_type(next);
        }
        return traits_type::not_eof(next);
    }

private:
    void pass_on() {
        const std::string shown = printable(line_);
        out_.sputn(shown.data(), std::ssize(shown));
        line_.clear();
    }

    std::streambuf& out_;
    std::string line_;
};

}  // namespace

void print_whole(const std::function<void(std::ostream&)>& write) {
    std::cout.flush();
    CountedOutput output;
    PrintableLines for_terminal(output);
    std::ostream stream(isatty(STDOUT_FILENO) != 0 ? static_cast<std::streambuf*>(&for_terminal) : &output);
    // The stream then passes on what its buffer throws.
    stream.exceptions(std::ios::badbit);
    try {
        write(stream);
        stream.flush();
        // A network file system may report a full disk only when the file is closed.
        if (const int copy = dup(STDOUT_FILENO); copy >= 0 && close(copy) != 0) {
            throw_system_error("write", "to standard output");
        }
    } catch (...) {
        output.take_back();
        throw;
    }
}

void print_whole(std::string_view text) {
    print_whole([=](std::ostream& out) { out << text; });
}

}  // namespace freeboard::inline front::cli
