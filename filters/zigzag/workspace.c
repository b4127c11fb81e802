#include "filters/zigzag/workspace.h"

#include "filters/zigzag/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static bool holds(const char *path, const char *text)
{
	struct byte_reader source;
	if (file_kind_of(path) != FILE_FILLED)
		return false;
	bytes_open(&source, path);
	const bool same = span_equal(bytes_peek(&source, strlen(text) + 1), span_of(text));
	bytes_close(&source);
	return same;
}

void write_if_changed(const struct job *job)
{
	const char *const path = job->file.text, *const fresh = keep_format("%s.part", path);
	if (holds(path, job->text))
		return;
	for (size_t i = 0; i < job->outdated.count; i++)
		unlink(job->outdated.at[i].text);
	FILE *file = fopen(fresh, "w");
	const bool written = file && fputs(job->text, file) >= 0;
	if (file && fclose(file) == 0 && written && rename(fresh, path) == 0)
		return;
	const int error = errno;
	unlink(fresh);
	fail_at((struct place){path, 0}, "cannot write: %s", strerror(error));
}

/* A folder that cannot be written may hold a finished run, and some file systems of clusters have no locks. */
void claim_folder(const char *path)
{
	const int file = open(keep_format("%s/.lock", path), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
	if (file >= 0 && fcntl(file, F_SETLK, &(struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET}) != 0 &&
	    (errno == EACCES || errno == EAGAIN))
		fail_at((struct place){path, 0},
			"another zigzag is at work in this folder: wait for it, or give --work another");
}

static bool ends_with(const char *name, const char *ending)
{
	return strlen(name) >= strlen(ending) && strcmp(name + strlen(name) - strlen(ending), ending) == 0;
}

void remove_files(const char *path, const char *ending)
{
	DIR *folder = opendir(path);
	for (const struct dirent *entry; folder && (entry = readdir(folder));)
		if (ends_with(entry->d_name, ending))
			unlinkat(dirfd(folder), entry->d_name, 0);
	if (folder)
		closedir(folder);
}
