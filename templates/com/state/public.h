/** For each bus. */
com_statistics_t statistics[COM_BUS_COUNT];
