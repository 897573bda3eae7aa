PACKAGES_test += procps
