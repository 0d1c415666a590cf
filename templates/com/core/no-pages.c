/* ---- No sent frame has pages ---- */

static span_t wait_for_pages(const com_t *layer, com_frame_t frame)
{
    (void)layer;
    (void)frame;
    return NEVER;
}

static outcome_t offer_left_page(com_t *com, com_frame_t frame)
{
    (void)com;
    (void)frame;
    return IS_WITHHELD;
}
